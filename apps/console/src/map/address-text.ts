const LINK = /^(https?:\/\/|geo:)\S+$/i;

const numbersIn = (text: string) => text.toLowerCase().match(/\d+\p{L}?/gu) ?? [];

export const isLink = (text: string) => LINK.test(text.trim());

/** The address to keep once a match is chosen: its label, unless that would lose a typed house or flat number. */
export function addressAfterChoosing(typed: string, label: string): string {
  const known: string[] = numbersIn(label);
  return isLink(typed) || numbersIn(typed).every((number) => known.includes(number)) ? label : typed;
}
