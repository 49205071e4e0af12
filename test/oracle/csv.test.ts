import { readCsv, writeCsv } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { python } from './support/python';

const inFolder = temporaryFolder();

test('NumPy, pandas and mdarray read what the others write, bit for bit', () => {
  const folder = inFolder();
  const a = python(
    `
    import pandas as pd
    rng = np.random.default_rng(1)
    result = rng.standard_normal((500, 3)) * 10.0 ** rng.integers(-30, 30, (500, 3))
    result[5], result[6] = np.nan, [np.inf, -np.inf, -0.0]
    np.savetxt(folder + '/numpy.csv', result, header='a b c')
    frame = pd.DataFrame(result, columns=list('abc'))
    frame.to_csv(folder + '/pandas.csv', index=False)
    frame.to_csv(folder + '/german.csv', index=False, sep=';', decimal=',', encoding='utf-16')
    `,
    { folder },
  );
  for (const name of ['numpy.csv', 'pandas.csv', 'german.csv']) {
    expect(readCsv(inFolder(name), { header: true }).toArray()).toEqual(a.toArray());
  }

  const path = inFolder('ours.csv');
  writeCsv(path, a, { header: ['a', 'b', 'c'] });
  const theirs = python(
    `
    import pandas as pd
    frame = pd.read_csv(path, float_precision='round_trip')
    result = [np.loadtxt(path, delimiter=',', skiprows=1), frame.to_numpy()]
    `,
    { path },
  );
  for (const array of theirs) expect(array.toArray()).toEqual(a.toArray());
});
