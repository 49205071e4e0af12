// The topics that give DataFrame its static methods.
export { formatReading } from '../formats/verbs.js';
export { recordReading } from '../records.js';
