/** Sends JSON, if there is a body, and gives the status and the JSON of the response. */
export async function requestJson(method, url, { headers = {}, body = undefined } = {}) {
  const json = body && { 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers: { ...json, ...headers }, body: JSON.stringify(body) });
  return [response.status, (await response.json()) as any];
}
