// Requests for examples/server.mjs, each with an answer that is worked out in plain JavaScript.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Small sizes are as likely as large ones, which take other paths through the pool and threads. */
const sizeUpTo = (most) => Math.ceil(most ** Math.random());

function randomValues(count) {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = 2 * Math.random() - 1;
  return values;
}

function solvable() {
  const n = sizeUpTo(400);
  const expected = randomValues(n).map((value) => value + 2);
  const body = randomValues(n * (n + 1));
  for (let i = 0; i < n; i++) {
    const row = body.subarray(i * (n + 1), (i + 1) * (n + 1));
    row[i] = 2 * n; // A dominant diagonal keeps the condition number below 3.
    row[n] = 0;
    for (let j = 0; j < n; j++) row[n] += row[j] * expected[j];
  }
  return { path: '/solve', body, expected };
}

function singular() {
  const n = sizeUpTo(200);
  return { path: '/solve', body: new Float64Array(n * (n + 1)), refusal: /singular/ };
}

function softmax() {
  const body = randomValues(sizeUpTo(300_000));
  const expected = new Float64Array(body.length);
  let total = 0;
  for (let i = 0; i < body.length; i++) total += expected[i] = Math.exp(body[i]);
  for (let i = 0; i < body.length; i++) expected[i] /= total;
  return { path: '/softmax', body, expected };
}

const QUESTIONS = [solvable, solvable, solvable, softmax, softmax, softmax, singular];

/** Puts a random question to the server. Rejects with an AssertionError if the answer is wrong. */
export async function ask(port) {
  const { path, body, expected, refusal } =
    QUESTIONS[Math.floor(Math.random() * QUESTIONS.length)]();
  const signal = AbortSignal.timeout(60_000);
  const sent = request({ host: '127.0.0.1', port, path, method: 'POST', signal });
  sent.on('error', () => {}); // One that comes after the response also fails the reading of it.
  const [response] = await once(sent.end(Buffer.from(body.buffer)), 'response');
  const bytes = await buffer(response);

  const question = `${path} of ${body.length} values`;
  if (response.statusCode !== (refusal ? 400 : 200)) {
    assert.fail(`${question}: status ${response.statusCode}, ${bytes.subarray(0, 200)}`);
  }
  if (refusal) return assert.match(String(bytes), refusal);
  const actual = new Float64Array(new Uint8Array(bytes).buffer);
  assert.equal(actual.length, expected.length, question);
  const wrong = expected.findIndex((value, i) => !(Math.abs(actual[i] / value - 1) < 1e-11));
  assert.equal(wrong, -1, `${question}: expected ${expected[wrong]}, got ${actual[wrong]}`);
}
