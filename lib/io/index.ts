// The arrays that this entry point returns need all their methods.
import '../index.js';

export { readCsv } from './csv.js';
