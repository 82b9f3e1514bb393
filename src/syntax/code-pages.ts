// The Western encodings with one byte a character, as spreadsheets on Windows, the Mac and DOS write them.

// Each table has the characters from 0x80 on. Past the end of a table, the encoding agrees with Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const DOS_850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';
const macRoman = (): string =>
  new TextDecoder('macintosh').decode(Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index));

/** The marks of a wrong encoding: control characters, and a symbol or a capital in the middle of a word. */
const ODDITY = /[\x80-\x9f]|(?<=[a-zA-Z])(?:[^\0-\x7f\p{L}\s’‘´·–—…\xad]|[^\0-\x7f\P{Lu}])(?=[a-z])/gu;

const countOddities = (text: string): number => text.match(ODDITY)?.length ?? 0;

/** Decodes bytes, given as Latin-1, as Windows-1252, unless another encoding gives less than a tenth of the oddities. */
export function decodeWestern(latin1: string): string {
  const decode = (table: string): string =>
    latin1.replace(/[\x80-\xff]/g, (byte) => table[byte.charCodeAt(0) - 0x80] ?? byte);
  const windows = decode(WINDOWS_1252);
  const oddities = countOddities(windows);
  const nonAscii = latin1.replace(/[^\x80-\xff]+/g, '').length;
  // A stray symbol among many good letters is no reason to doubt them.
  if (oddities * 10 < nonAscii) return windows;
  const others = [macRoman(), DOS_850].map(decode).sort((a, b) => countOddities(a) - countOddities(b));
  return others.find((text) => countOddities(text) * 10 < oddities) ?? windows;
}
