// The Western encodings with one byte a character, as spreadsheets on Windows, the Mac and DOS write them.

/** From 0x80 on. Where a table ends, Latin-1 goes on. */
const TABLES = [
  (): string => '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ',
  (): string => new TextDecoder('macintosh').decode(Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index)),
  (): string =>
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
];

/** What real text lacks: control characters, and a sign or a capital in the middle of a word. */
const ODDITY = /[\x80-\x9f]|(?<=[a-zA-Z])(?:[^\0-\x7f\p{L}\s’‘´·–—…\xad]|[^\0-\x7f\P{Lu}])(?=[a-z])/gu;

/** Windows-1252, unless that gives odd words and another encoding gives far fewer. */
export function decodeWestern(latin1: string): string {
  const decode = (table: string): string =>
    latin1.replace(/[\x80-\xff]/g, (sign) => table[sign.charCodeAt(0) - 0x80] ?? sign);
  const oddities = (text: string): number => text.match(ODDITY)?.length ?? 0;
  const usual = decode(TABLES[0]!());
  const count = oddities(usual);
  // A stray sign among many good letters is no reason to doubt them.
  if (count * 10 < latin1.replace(/[^\x80-\xff]+/g, '').length) return usual;
  const others = TABLES.slice(1).map((table) => decode(table()));
  return others.toSorted((a, b) => oddities(a) - oddities(b)).find((text) => oddities(text) * 10 < count) ?? usual;
}
