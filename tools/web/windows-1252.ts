/**
 * The compiler reads a file that is not Unicode as Latin-1, where 128 to 159 are control characters. Whoever
 * wrote those bytes meant Windows-1252's letters and signs. So the editor shows these, and feeds their codes.
 */

const FIRST = 128;
/** The five codes that have no sign stand for themselves. */
const SIGNS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SIGN = new RegExp(`[${SIGNS}]`, "g");

export const withSigns = (latin1: string): string =>
  latin1.replace(/[\x80-\x9f]/g, (code) => SIGNS[code.charCodeAt(0) - FIRST]);

export const withCodes = (text: string): string =>
  text.replace(SIGN, (sign) => String.fromCharCode(FIRST + SIGNS.indexOf(sign)));
