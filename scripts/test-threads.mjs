// Runs the thread pool and the job queue under ThreadSanitizer.
import { run } from './project.mjs';
import { buildSanitizedProgram } from './sanitized-program.mjs';

// A lost wake-up shows as a hang.
run(buildSanitizedProgram('threads'), [], { timeout: 300_000 });
