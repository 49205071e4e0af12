// Takes a fresh clone to a finished build: npm dependencies, system packages, addon and TypeScript.
import './dependencies.mjs';
import { buildNative } from './build-native.mjs';
import { buildTypeScript } from './build-typescript.mjs';

buildNative({ mayInstall: true });
await buildTypeScript();
