// Usage: PORT=8080 node examples/server.mjs
// Serves linear algebra on loopback without blocking the event loop. Bodies are raw float64 values.
import { createServer } from 'node:http';
import { MDArray, MDArrayError, MDMatrix } from 'mdarray';

const MOST_BYTES = 32 * 2 ** 20;

const routes = {
  /** The rows of [A | b] give the x of A·x = b. */
  '/solve': async (values) => {
    const n = Math.floor(Math.sqrt(values.size));
    const rows = values.reshape([n, n + 1]);
    const x = await MDMatrix.fromMDArray(rows.view(':, :-1')).solveAsync(rows.column(-1));
    return x.mdarray;
  },
  /** Scores give probabilities. */
  '/softmax': (values) => {
    const weights = values.sub(values.max()).exp();
    return weights.lazy().div(weights.sum()).evalAsync();
  },
};

async function answer(request) {
  if (!Object.hasOwn(routes, request.url)) return [404, 'Expected /solve or /softmax'];
  const length = Number(request.headers['content-length']);
  if (!(length <= MOST_BYTES) || length % 8 !== 0) return [400, 'Expected up to 32 MB of float64'];

  const values = new Float64Array(length / 8);
  const bytes = Buffer.from(values.buffer);
  let filled = 0;
  for await (const chunk of request) filled += chunk.copy(bytes, filled);
  const result = await routes[request.url](MDArray.wrap(values));
  return [200, Buffer.from(result.toTypedArray().buffer)];
}

export const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => [
    error instanceof MDArrayError ? 400 : 500,
    error.message,
  ]);
  response.writeHead(status).end(body);
});

server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
