export type Variables = Record<string, unknown>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- its shape is whatever the query asked for
export type Data = any;

export interface Result {
  data?: Data;
  errors?: { message: string; path?: (string | number)[]; extensions: { code: string; field?: string } }[];
}

export function dataOf({ data, errors }: Result): Data {
  if (errors) throw new Error(`The request failed: ${JSON.stringify(errors)}`);
  return data;
}

export function refusalOf({ data, errors }: Result) {
  if (!errors?.[0]) throw new Error(`The request was not refused: ${JSON.stringify(data)}`);
  return { ...errors[0].extensions, message: errors[0].message };
}
