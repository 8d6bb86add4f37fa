/** Sixteen hexadecimal digits that change with the text. Node's crypto is slow to load, and most runs need none. */
export const fingerprintOfText = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, 16);
