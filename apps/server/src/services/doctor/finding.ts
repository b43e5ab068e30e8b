/** What one of `tiffin doctor`'s checks found. Tiffin can run with a warning, and a problem needs mending. */
export type Finding =
  | { readonly level: "ok"; readonly text: string }
  | { readonly level: "warning" | "problem"; readonly text: string; readonly remedy: string };

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string, remedy: string): Finding => ({ level: "warning", text, remedy });
export const problem = (text: string, remedy: string): Finding => ({ level: "problem", text, remedy });
