export type Api = <Data>(query: string, variables?: object) => Promise<Data>;

/** Asks the server over HTTP, and throws on any error. */
export function apiAt(url: string, key: string): Api {
  return async <Data>(query: string, variables?: object) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${key}` },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.json()) as { data: Data; errors?: { message: string }[] };
    if (errors) throw new Error(errors[0]?.message);
    return data;
  };
}
