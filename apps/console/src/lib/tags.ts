/** Reads tags typed as "car, Pizza bag". */
export const parseTags = (text: string) =>
  [...new Set(text.split(",").map((tag) => tag.trim().toLowerCase()))].filter(Boolean);

export const formatTags = (tags: readonly string[] | null | undefined) => tags?.join(", ") ?? "";
