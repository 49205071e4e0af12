// Generated from contract/ by scripts/contract.mjs. Do not edit.
// Each call throws ArgumentError if an array is disposed, and MemoryError.
import { addon, type Handle, type Kernel, type Task } from '../addon.js';
import { begin, callDirectly, fromAddonError, pack, type Writer } from '../argument-writer.js';
import { Job, type JobOptions } from '../background/job.js';
import type { ElementType } from '../dtype.js';
import type { Strided } from '../native.js';
import * as c from './constants.js';

// A copy, as V8 keeps the addon's own object as a dictionary.
const kernels = { ...addon } as unknown as Record<keyof typeof native, Kernel<never>>;
const tasks = addon as unknown as Record<keyof typeof native, Task>;

const CsvFaultNames = Object.keys(c.CsvFault) as c.CsvFault[];
const ReadOutcomeNames = Object.keys(c.ReadOutcome) as c.ReadOutcome[];
const StatusNames = Object.keys(c.Status) as c.Status[];
const KrylovOutcomeNames = Object.keys(c.KrylovOutcome) as c.KrylovOutcome[];

export interface CsvTable {
  text: Strided; delimiter: number; width: number; keepsEmptyRows: boolean;
}
const writeCsvTable = (w: Writer, a: CsvTable) => w.array(a.text).number(a.delimiter)
  .number(a.width).flag(a.keepsEmptyRows);
export interface MatrixEntries {
  hasIndices: boolean; hasValues: boolean; values: Strided; indices: readonly Strided[];
}
const writeMatrixEntries = (w: Writer, a: MatrixEntries) => w.flag(a.hasIndices).flag(a.hasValues)
  .array(a.values).arrays(a.indices);
export interface Csr {
  shape: readonly [number, number]; rowPointers: Strided; columns: Strided; values: Strided;
}
const writeCsr = (w: Writer, a: Csr) => w.number(a.shape[1]).array(a.rowPointers).array(a.columns)
  .array(a.values);
export interface ChunkCsv { table: CsvTable; chunks: Strided; }
const writeChunkCsv = (w: Writer, a: ChunkCsv) => w.record(writeCsvTable, a.table).output(a.chunks);
export interface ParseCsv {
  table: CsvTable; chunks: Strided; targets: number; plans: Strided; isByColumn: boolean;
  integerBits: number; out: Strided; kinds: Strided; fault: Strided;
}
const writeParseCsv = (w: Writer, a: ParseCsv) => w.record(writeCsvTable, a.table).array(a.chunks)
  .number(a.targets).array(a.plans).flag(a.isByColumn).number(a.integerBits).output(a.out)
  .output(a.kinds).output(a.fault);
export interface EvaluateProgram {
  code: Handle<'FusedCode'>; isNew: boolean; out: Strided; constants: readonly number[];
  inputs: readonly Strided[];
}
const writeEvaluateProgram = (w: Writer, a: EvaluateProgram) => w.handle(a.code).flag(a.isNew)
  .output(a.out).numbers(a.constants).arrays(a.inputs);
export interface RunRoutine {
  routine: number; dtype: ElementType; options: readonly number[]; inputs: readonly Strided[];
  outputs: readonly Strided[];
}
const writeRunRoutine = (w: Writer, a: RunRoutine) => w.number(a.routine).number(a.dtype.id)
  .numbers(a.options).arrays(a.inputs).outputs(a.outputs);
export interface SolveSparse {
  method: c.KrylovMethod; tolerance: number; maxIterations: number; a: Csr; b: Strided; x: Strided;
  figures: Strided;
}
const writeSolveSparse = (w: Writer, a: SolveSparse) => w.number(c.KrylovMethod[a.method])
  .number(a.tolerance).number(a.maxIterations).record(writeCsr, a.a).array(a.b).output(a.x)
  .output(a.figures);

export const native = {
  chunkCsv(operation: string, a: ChunkCsv): number {
    return begin(operation).record(writeChunkCsv, a).call(kernels.chunkCsv);
  },
  async chunkCsvAsync(operation: string, a: ChunkCsv, ...options: JobOptions): Promise<number> {
    return await new Job(operation).record(writeChunkCsv, a)
      .start(kernels.chunkCsv, tasks.chunkCsvAsync, ...options);
  },
  encodeCsv(operation: string, a: {
    table: CsvTable; places: Strided; codes: Strided; spans: Strided;
  }): number {
    return begin(operation).record(writeCsvTable, a.table).array(a.places).output(a.codes)
      .output(a.spans).call(kernels.encodeCsv);
  },
  parseCsv(operation: string, a: ParseCsv): c.CsvFault {
    return CsvFaultNames[begin(operation).record(writeParseCsv, a).call(kernels.parseCsv)];
  },
  async parseCsvAsync(operation: string, a: ParseCsv, ...options: JobOptions): Promise<c.CsvFault> {
    return CsvFaultNames[await new Job(operation).record(writeParseCsv, a)
      .start(kernels.parseCsv, tasks.parseCsvAsync, ...options)];
  },
  sampleCsv(operation: string, a: { table: CsvTable; rows: number; cells: Strided; }): number {
    return begin(operation).record(writeCsvTable, a.table).number(a.rows).output(a.cells)
      .call(kernels.sampleCsv);
  },
  anyAgainstZero(operation: string, a: {
    op: { id: number; arity: number }; dtype: ElementType; array: Strided;
  }): boolean {
    return begin(operation).number(a.op.id).number(a.dtype.id).array(a.array)
      .call(kernels.anyAgainstZero);
  },
  copy(operation: string, a: { to: Strided; from: Strided; }): void {
    begin(operation).output(a.to).array(a.from).call(kernels.copy);
  },
  elementwise(operation: string, a: {
    op: { id: number; arity: number }; dtype: ElementType; out: Strided; inputs: readonly Strided[];
  }): void {
    begin(operation).number(a.op.id).number(a.dtype.id).output(a.out).arrays(a.inputs)
      .call(kernels.elementwise);
  },
  elementwisePacked(operation: string, a: {
    op: { id: number; arity: number }; dtype: ElementType; count: number; isBScalar: boolean;
    out: Strided; a: Strided; b: Strided;
  }): void {
    const memory0 = a.out.storage.memory(operation);
    const memory1 = a.a.storage.memory(operation);
    const memory2 = a.b.storage.memory(operation);
    const numbers = pack(a.op.id, a.dtype.id, a.count, +a.isBScalar, a.out, a.a, a.b);
    try { kernels.elementwisePacked(numbers, memory0, memory1, memory2); }
    catch (error) { throw fromAddonError(operation, error); }
  },
  readRange(operation: string, a: {
    descriptor: number; position: number; bytes: Strided;
  }): c.ReadOutcome {
    return ReadOutcomeNames[begin(operation).number(a.descriptor).number(a.position).output(a.bytes)
      .call(kernels.readRange)];
  },
  reserveRange(operation: string, a: {
    descriptor: number; position: number; bytes: Strided;
  }): void {
    begin(operation).number(a.descriptor).number(a.position).array(a.bytes)
      .call(kernels.reserveRange);
  },
  swapBytes(operation: string, a: { log2ItemSize: number; bytes: Strided; }): void {
    begin(operation).number(a.log2ItemSize).output(a.bytes).call(kernels.swapBytes);
  },
  evaluateProgram(operation: string, a: EvaluateProgram): number {
    return begin(operation).record(writeEvaluateProgram, a).call(kernels.evaluateProgram);
  },
  async evaluateProgramAsync(operation: string, a: EvaluateProgram,
      ...options: JobOptions): Promise<number> {
    return await new Job(operation).record(writeEvaluateProgram, a)
      .start(kernels.evaluateProgram, tasks.evaluateProgramAsync, ...options);
  },
  loadCode(operation: string, a: { numbers: readonly number[]; }): Handle<'FusedCode'> {
    return begin(operation).numbers(a.numbers).call(kernels.loadCode);
  },
  reduceProgram(operation: string, a: {
    code: Handle<'FusedCode'>; reduction: c.Reduction; skipNaN: boolean; axes: number;
    shape: readonly number[]; out: Strided; constants: readonly number[];
    inputs: readonly Strided[];
  }): number {
    return begin(operation).handle(a.code).number(c.Reduction[a.reduction]).flag(a.skipNaN)
      .number(a.axes).number(a.shape.length).numbers(a.shape).output(a.out).numbers(a.constants)
      .arrays(a.inputs).call(kernels.reduceProgram);
  },
  formatMatrixEntries(operation: string, a: { entries: MatrixEntries; text: Strided; }): number {
    return begin(operation).record(writeMatrixEntries, a.entries).output(a.text)
      .call(kernels.formatMatrixEntries);
  },
  parseMatrixEntries(operation: string, a: {
    entries: MatrixEntries; text: Strided; outcome: Strided; rows: number; columns: number;
  }): void {
    begin(operation).record(writeMatrixEntries, a.entries).array(a.text).output(a.outcome)
      .number(a.rows).number(a.columns).call(kernels.parseMatrixEntries);
  },
  drawDoubles(operation: string, a: {
    state: Strided; shift: number; scale: number; out: Strided;
  }): void {
    begin(operation).output(a.state).number(a.shift).number(a.scale).output(a.out)
      .call(kernels.drawDoubles);
  },
  drawFloats(operation: string, a: {
    state: Strided; shift: number; scale: number; out: Strided;
  }): void {
    begin(operation).output(a.state).number(a.shift).number(a.scale).output(a.out)
      .call(kernels.drawFloats);
  },
  drawIntegers(operation: string, a: {
    state: Strided; least: bigint; reach: bigint; out: Strided;
  }): void {
    begin(operation).output(a.state).word(a.least).word(a.reach).output(a.out)
      .call(kernels.drawIntegers);
  },
  drawNormal(operation: string, a: {
    state: Strided; shift: number; scale: number; out: Strided;
  }): void {
    begin(operation).output(a.state).number(a.shift).number(a.scale).output(a.out)
      .call(kernels.drawNormal);
  },
  drawPermutation(operation: string, a: { state: Strided; out: Strided; }): void {
    begin(operation).output(a.state).output(a.out).call(kernels.drawPermutation);
  },
  seedGenerator(operation: string, a: { state: Strided; entropy: Strided; }): void {
    begin(operation).output(a.state).array(a.entropy).call(kernels.seedGenerator);
  },
  allClose(operation: string, a: {
    relative: number; absolute: number; isNaNEqual: boolean; a: Strided; b: Strided;
  }): boolean {
    return begin(operation).number(a.relative).number(a.absolute).flag(a.isNaNEqual).array(a.a)
      .array(a.b).call(kernels.allClose);
  },
  compress(operation: string, a: { out: Strided; source: Strided; mask: Strided; }): boolean {
    return begin(operation).output(a.out).array(a.source).array(a.mask).call(kernels.compress);
  },
  countTrue(operation: string, a: { mask: Strided; }): number {
    return begin(operation).array(a.mask).call(kernels.countTrue);
  },
  findTrue(operation: string, a: { out: Strided; mask: Strided; }): boolean {
    return begin(operation).output(a.out).array(a.mask).call(kernels.findTrue);
  },
  gather(operation: string, a: {
    source: Strided; first: number; last: number; indices: Strided; out: Strided;
  }): number {
    return begin(operation).array(a.source).number(a.first).number(a.last).array(a.indices)
      .output(a.out).call(kernels.gather);
  },
  scatter(operation: string, a: {
    target: Strided; first: number; last: number; indices: Strided; values: Strided;
    areIndicesDistinct: boolean;
  }): number {
    return begin(operation).output(a.target).number(a.first).number(a.last).array(a.indices)
      .array(a.values).flag(a.areIndicesDistinct).call(kernels.scatter);
  },
  where(operation: string, a: {
    out: Strided; mask: Strided; ifTrue: Strided; ifFalse: Strided;
  }): void {
    begin(operation).output(a.out).array(a.mask).array(a.ifTrue).array(a.ifFalse)
      .call(kernels.where);
  },
  closeUpLanes(operation: string, a: { axes: number; out: Strided; array: Strided; }): void {
    begin(operation).number(a.axes).output(a.out).array(a.array).call(kernels.closeUpLanes);
  },
  reduceLanes(operation: string, a: {
    reduction: c.Reduction; skipNaN: boolean; axes: number; out: Strided; array: Strided;
  }): boolean {
    return begin(operation).number(c.Reduction[a.reduction]).flag(a.skipNaN).number(a.axes)
      .output(a.out).array(a.array).call(kernels.reduceLanes);
  },
  reducePacked(operation: string, a: {
    reduction: c.Reduction; dtype: ElementType; outDType: ElementType; count: number; out: Strided;
    array: Strided;
  }): boolean {
    const memory0 = a.out.storage.memory(operation);
    const memory1 = a.array.storage.memory(operation);
    const numbers = pack(c.Reduction[a.reduction], a.dtype.id, a.outDType.id, a.count, a.out,
      a.array);
    try { return kernels.reducePacked(numbers, memory0, memory1); }
    catch (error) { throw fromAddonError(operation, error); }
  },
  scanLanes(operation: string, a: {
    scan: c.Scan; skipNaN: boolean; axes: number; out: Strided; array: Strided;
  }): void {
    begin(operation).number(c.Scan[a.scan]).flag(a.skipNaN).number(a.axes).output(a.out)
      .array(a.array).call(kernels.scanLanes);
  },
  summarizeLanes(operation: string, a: {
    reduction: c.Reduction; skipNaN: boolean; axes: number; start: number; partnerStart: number;
    length: number; exponent: number; centre: number; out: Strided; array: Strided;
    partners: Strided;
  }): boolean {
    return begin(operation).number(c.Reduction[a.reduction]).flag(a.skipNaN).number(a.axes)
      .number(a.start).number(a.partnerStart).number(a.length).number(a.exponent).number(a.centre)
      .output(a.out).array(a.array).array(a.partners).call(kernels.summarizeLanes);
  },
  runRoutine(operation: string, a: RunRoutine): c.Status {
    if (a.outputs.length === 1 && (a.inputs.length === 1 || a.inputs.length === 2)) {
      return StatusNames[callDirectly(operation, kernels.runRoutine, a.routine, a.dtype.id,
        a.options, a.inputs, a.outputs)];
    }
    return StatusNames[begin(operation).record(writeRunRoutine, a).call(kernels.runRoutine)];
  },
  async runRoutineAsync(operation: string, a: RunRoutine,
      ...options: JobOptions): Promise<c.Status> {
    return StatusNames[await new Job(operation).record(writeRunRoutine, a)
      .start(kernels.runRoutine, tasks.runRoutineAsync, ...options)];
  },
  setThreads(operation: string, a: { count: number; mayExceedProcessors: boolean; }): void {
    begin(operation).number(a.count).flag(a.mayExceedProcessors).call(kernels.setThreads);
  },
  findRuns(operation: string, a: {
    distinct: Strided; lengths: Strided; sorted: Strided;
  }): number {
    return begin(operation).output(a.distinct).output(a.lengths).array(a.sorted)
      .call(kernels.findRuns);
  },
  histogram(operation: string, a: { counts: Strided; edges: Strided; values: Strided; }): void {
    begin(operation).output(a.counts).array(a.edges).array(a.values).call(kernels.histogram);
  },
  orderStatistic(operation: string, a: {
    statistic: c.OrderStatistic; skipNaN: boolean; axes: number; out: Strided; array: Strided;
    parameters: Strided;
  }): void {
    begin(operation).number(c.OrderStatistic[a.statistic]).flag(a.skipNaN).number(a.axes)
      .output(a.out).array(a.array).array(a.parameters).call(kernels.orderStatistic);
  },
  searchSorted(operation: string, a: {
    isRight: boolean; out: Strided; sorted: Strided; values: Strided;
  }): void {
    begin(operation).flag(a.isRight).output(a.out).array(a.sorted).array(a.values)
      .call(kernels.searchSorted);
  },
  sort(operation: string, a: {
    givesIndices: boolean; axes: number; out: Strided; array: Strided;
  }): void {
    begin(operation).flag(a.givesIndices).number(a.axes).output(a.out).array(a.array)
      .call(kernels.sort);
  },
  countSparseProduct(operation: string, a: { a: Csr; b: Csr; rowPointers: Strided; }): number {
    return begin(operation).record(writeCsr, a.a).record(writeCsr, a.b).output(a.rowPointers)
      .call(kernels.countSparseProduct);
  },
  fillSparseProduct(operation: string, a: {
    a: Csr; b: Csr; rowPointers: Strided; columns: Strided; values: Strided;
  }): number {
    return begin(operation).record(writeCsr, a.a).record(writeCsr, a.b).output(a.rowPointers)
      .output(a.columns).output(a.values).call(kernels.fillSparseProduct);
  },
  solveSparse(operation: string, a: SolveSparse): c.KrylovOutcome {
    return KrylovOutcomeNames[begin(operation).record(writeSolveSparse, a)
      .call(kernels.solveSparse)];
  },
  async solveSparseAsync(operation: string, a: SolveSparse,
      ...options: JobOptions): Promise<c.KrylovOutcome> {
    return KrylovOutcomeNames[await new Job(operation).record(writeSolveSparse, a)
      .start(kernels.solveSparse, tasks.solveSparseAsync, ...options)];
  },
  sparseAlign(operation: string, a: { out: Csr; others: Strided; a: Csr; b: Csr; }): number {
    return begin(operation).record(writeCsr, a.out).output(a.others).record(writeCsr, a.a)
      .record(writeCsr, a.b).call(kernels.sparseAlign);
  },
  sparseCompact(operation: string, a: { out: Csr; matrix: Csr; }): number {
    return begin(operation).record(writeCsr, a.out).record(writeCsr, a.matrix)
      .call(kernels.sparseCompact);
  },
  sparseExpandRows(operation: string, a: { matrix: Csr; rows: Strided; }): void {
    begin(operation).record(writeCsr, a.matrix).output(a.rows).call(kernels.sparseExpandRows);
  },
  sparseExtract(operation: string, a: {
    out: Csr; matrix: Csr; rowStart: number; rowStep: number; columnStart: number;
    columnStep: number; lowest: number; highest: number;
  }): number {
    return begin(operation).record(writeCsr, a.out).record(writeCsr, a.matrix).number(a.rowStart)
      .number(a.rowStep).number(a.columnStart).number(a.columnStep).number(a.lowest)
      .number(a.highest).call(kernels.sparseExtract);
  },
  sparseGroupByRow(operation: string, a: {
    out: Csr; rows: Strided; columns: Strided; values: Strided;
  }): boolean {
    return begin(operation).record(writeCsr, a.out).array(a.rows).array(a.columns).array(a.values)
      .call(kernels.sparseGroupByRow);
  },
  sparseSortRows(operation: string, a: { matrix: Csr; }): void {
    begin(operation).record(writeCsr, a.matrix).call(kernels.sparseSortRows);
  },
  sparseTimesDense(operation: string, a: {
    a: Csr; width: number; b: Strided; out: Strided;
  }): void {
    begin(operation).record(writeCsr, a.a).number(a.width).array(a.b).output(a.out)
      .call(kernels.sparseTimesDense);
  },
  sparseTranspose(operation: string, a: { out: Csr; matrix: Csr; }): void {
    begin(operation).record(writeCsr, a.out).record(writeCsr, a.matrix)
      .call(kernels.sparseTranspose);
  },
};
