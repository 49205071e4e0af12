// Builds the API reference in docs/api with TypeDoc, from the declarations in dist/.
import { join } from 'node:path';
import { Application, Converter, TSConfigReader } from 'typedoc';
import { fail, root } from '../project.mjs';
import { ENTRY_POINTS } from './entry-points.mjs';

/** TypeDoc shows an assembled class as a bare constant unless its comment has `@class`. */
const SAMPLES = ['MDArray.zeros', 'MDArray.add', 'MDArray.mean', 'MDMatrix.eye', 'MDMatrix.solve'];

const app = await Application.bootstrap(
  {
    entryPoints: [...ENTRY_POINTS.values()],
    tsconfig: join(root, 'scripts', 'api', 'tsconfig.json'),
    name: 'mdarray',
    readme: 'none',
    disableSources: true,
    excludeExternals: true,
    skipErrorChecking: true,
    sortEntryPoints: false,
    // Signatures mention types that are not exported on purpose, and a link to the function behind
    // a method rightly leads to the method.
    validation: { notExported: false, rewrittenLink: false },
  },
  [new TSConfigReader()],
);

// Modules are named as they are imported, not after their files.
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  [...ENTRY_POINTS.keys()].forEach((name, i) => (project.children[i].name = name));
});

const project = await app.convert();
if (project === undefined) fail('docs: TypeDoc could not read the declarations');
const missing = SAMPLES.filter((name) => !project.getChildByName(`mdarray.${name}`));
if (missing.length > 0) fail(`docs: the reference lacks ${missing.join(', ')}`);
await app.generateDocs(project, join(root, 'docs', 'api'));
