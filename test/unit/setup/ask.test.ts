import { PassThrough } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Asker } from '../../../src/setup/ask.js';

async function converse<T>(question: (ask: Asker) => Promise<T>, ...typed: string[]) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const answer = question(new Asker(input as never, output as never, new AbortController().signal));
  const settled = answer.catch((error: Error) => error.message);
  for (const keys of typed) {
    input.write(keys);
    await tick();
  }
  return { answer: await settled, shown: String(output.read()) };
}

test('text is echoed, and a secret is not', async () => {
  expect(await converse((ask) => ask.text('Name'), 'Bot\r')).toEqual({
    answer: 'Bot',
    shown: expect.stringMatching(/Name: .*Bot/),
  });
  expect(await converse((ask) => ask.secret('Password'), 'swordfisx\x7fh\r')).toEqual({
    answer: 'swordfish',
    shown: 'Password (not shown): \n',
  });
});

test('an empty answer takes the default, or is asked again', async () => {
  expect((await converse((ask) => ask.text('Name', 'Bot'), '\r')).answer).toBe('Bot');
  expect((await converse((ask) => ask.text('Contact', ''), '\r')).answer).toBe('');
  expect((await converse((ask) => ask.text('Name'), '\r', 'Late\r')).answer).toBe('Late');
  expect((await converse((ask) => ask.confirm('Sure?', true), '\r')).answer).toBe(true);
  expect((await converse((ask) => ask.confirm('Sure?', true), 'maybe\r', 'No\r')).answer).toBe(false);
});

test.each(['\x03', '\x04'])('%j cancels', async (key) => {
  expect((await converse((ask) => ask.secret('Password'), key)).answer).toBe('Cancelled.');
});
