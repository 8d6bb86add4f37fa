const START = 0x811c9dc5 | 0;

/** FNV-1a over UTF-16 units, as a signed number. With `hash`, it goes on from an earlier text. States hold its results. */
export function fnv(text: string, hash = START): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
