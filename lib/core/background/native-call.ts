export { extentOf } from './job.js';
