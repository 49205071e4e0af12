import { DataFrame } from 'mdarray/frame';
import { everyKind, typedCells } from '../frame/support/typed-cells';
import { python } from './support/python';

test('pyarrow reads our files and streams', () => {
  const files = [false, true].map((stream) =>
    everyKind().serialize('arrow', { stream, dictionary: stream }),
  );
  const tables = python(
    `
    import pyarrow as pa
    result = []
    for table in pa.ipc.open_file(files[0]).read_all(), pa.ipc.open_stream(files[1]).read_all():
        table.validate(full=True)
        result.append([
            [str(c.type), (c.cast(pa.int64()) if pa.types.is_timestamp(c.type) else c).to_pylist()]
            for c in table.columns
        ])
    `,
    { files },
  );
  const expected = [
    ['int32', [1, null, -3, 4]],
    ['int64', [2n ** 53n + 1n, -(2n ** 63n), null, 0]],
    ['double', [0.1, -Infinity, 1e-300, null]],
    ['bool', [true, false, null, true]],
    ['string', ['007', null, 'é😀', '']],
    ['string', ['a', 'b', null, 'a']],
    ['timestamp[ms, tz=UTC]', [1709210096789, null, Date.UTC(1900, 1, 28), -1]],
  ];
  const coded = expected.map(([type, cells]) => [
    type === 'string' ? 'dictionary<values=string, indices=int32, ordered=0>' : type,
    cells,
  ]);
  expect(tables).toEqual([expected, coded]);
});

test("we read pyarrow's types, in chunks, plain and with LZ4", () => {
  const files = python<Uint8Array[]>(`
    import decimal, pyarrow as pa
    long = 'more than twelve bytes'
    table = pa.table({
        'u16': pa.array([1, None, 65535], pa.uint16()),
        'half': pa.array(np.array([1.5, np.nan, -2], np.float16)),
        'decimal': pa.array([decimal.Decimal('-1.10'), None, 3], pa.decimal128(9, 2)),
        'flag': [True, None, False],
        'large': pa.array(['é', None, long], pa.large_string()),
        'view': pa.array(['é', None, long], pa.string_view()),
        'kind': pa.array(['b', None, 'a']).dictionary_encode(),
        'level': pa.array([7, None, 7]).dictionary_encode(),
        'day': pa.array([-1, None, 1], pa.date32()),
        'ns': pa.array([-1, None, 1709210096789999999], pa.timestamp('ns', 'Asia/Tokyo')),
        'none': pa.nulls(3),
    })
    table = pa.concat_tables([table] * 100).combine_chunks()
    result = []
    for new in pa.ipc.new_file, pa.ipc.new_stream:
        for compression in None, 'lz4':
            sink = pa.BufferOutputStream()
            with new(sink, table.schema, options=pa.ipc.IpcWriteOptions(compression=compression)) as writer:
                writer.write_table(table, max_chunksize=131)
            result.append(sink.getvalue().to_pybytes())
  `);
  const long = 'more than twelve bytes';
  const columns: [string, string, unknown, unknown][] = [
    ['u16', 'uint16', 1, 65535],
    ['half', 'float32', 1.5, -2],
    ['decimal', 'float64', -1.1, 3],
    ['flag', 'bool', true, false],
    ['large', 'string', 'é', long],
    ['view', 'string', 'é', long],
    ['kind', 'string', 'b', 'a'],
    ['level', 'int64', 7n, 7n],
    ['day', 'date', new Date('1969-12-31'), new Date('1970-01-02')],
    ['ns', 'date', new Date(-1), new Date(1709210096789)],
    ['none', 'float64', null, null],
  ];
  const expected = columns.map(([name, dtype, a, b]) => [
    name,
    dtype,
    Array(100).fill([a, null, b]).flat(),
  ]);
  expect(files.map((bytes) => typedCells(DataFrame.read(bytes, { format: 'arrow' })))).toEqual(
    Array(4).fill(expected),
  );
});

test("we read pyarrow's dictionaries that grow and that are replaced", () => {
  const bytes = python<Uint8Array>(`
    import pyarrow as pa
    sink = pa.BufferOutputStream()
    batches = [pa.record_batch({'a': pa.array(list(s)).dictionary_encode()}) for s in ('ab', 'abc', 'z', 'zy')]
    options = pa.ipc.IpcWriteOptions(emit_dictionary_deltas=True)
    with pa.ipc.new_stream(sink, batches[0].schema, options=options) as writer:
        for batch in batches:
            writer.write_batch(batch)
    result = sink.getvalue().to_pybytes()
  `);
  expect(typedCells(DataFrame.read(bytes, { format: 'arrow' }))).toEqual([
    ['a', 'string', [...'ababczzy']],
  ]);
});

test('openpyxl reads our workbook, and finds no formula', () => {
  const frame = new DataFrame({
    '=A1': ['=1+1', ' <é> '],
    n: [0.1, null],
    flag: [null, true],
    when: [new Date('2024-02-29T12:34:56.789Z'), new Date('1900-02-28')],
  });
  const cells = python(
    `
    import io, openpyxl
    sheet = openpyxl.load_workbook(io.BytesIO(book))['Data']
    result = [[f'{c.data_type}:{c.value}' for c in column] for column in sheet.columns]
    `,
    { book: frame.serialize('xlsx', { sheet: 'Data' }) },
  );
  expect(cells).toEqual([
    ['s:=A1', 's:=1+1', 's: <é> '],
    ['s:n', 'n:0.1', 'n:None'],
    ['s:flag', 'n:None', 'b:True'],
    ['s:when', 'd:2024-02-29 12:34:56.789000', 'd:1900-02-28 00:00:00'],
  ]);
});

test("we read openpyxl's workbooks, with each way of storing dates", () => {
  const books = python<Uint8Array[]>(`
    import datetime, io, openpyxl
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
    result = []
    for epoch, iso in (WINDOWS_EPOCH, False), (MAC_EPOCH, False), (WINDOWS_EPOCH, True), (MAC_EPOCH, True):
        book = openpyxl.Workbook(iso_dates=iso)
        book.epoch = epoch
        sheet = book.create_sheet('Data')
        for row in (
            ['A title'], [], ['code', 'n', 'flag', 'when'],
            ['007', 1.5, True, datetime.datetime(2024, 2, 29, 12, 34, 56)],
            ['é😀', '#N/A', None, datetime.date(1999, 12, 31)],
            [None, '=B4*2', False, None],
        ):
            sheet.append(row)
        sheet.merge_cells('A1:D1')
        sink = io.BytesIO()
        book.save(sink)
        result.append(sink.getvalue())
  `);
  const expected = [
    ['code', 'string', ['007', 'é😀', null]],
    ['n', 'float64', [1.5, null, null]],
    ['flag', 'bool', [true, null, false]],
    ['when', 'date', [new Date('2024-02-29T12:34:56Z'), new Date('1999-12-31'), null]],
  ];
  const read = (book: Uint8Array) => DataFrame.read(book, { format: 'xlsx', sheet: 'Data' });
  expect(books.map(read).map(typedCells)).toEqual(Array(4).fill(expected));
});
