// The application that esbuild bundles.
import smoke from './smoke.cjs';

smoke().then(() => console.log('passed'));
