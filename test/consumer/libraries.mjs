// Prints the shared libraries of a process that has loaded mdarray.
import 'mdarray';

console.log(process.report.getReport().sharedObjects.join('\n'));
