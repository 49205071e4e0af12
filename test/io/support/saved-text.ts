/** Ways in which a text file may be saved without a change of meaning. */
export const SAVED_AS: [name: string, save: (text: string) => Buffer][] = [
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['blank lines', (text) => Buffer.from(`\n${text.replaceAll('\n', '  \n \t\n\n')}`)],
  ['no last line end', (text) => Buffer.from(text.trimEnd())],
  ['upper case', (text) => Buffer.from(text.toUpperCase())],
  ['lower case', (text) => Buffer.from(text.toLowerCase())],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
];
