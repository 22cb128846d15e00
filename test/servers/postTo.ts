/** The contract's `send`, over HTTP. The caller goes in the header `x-caller`. */
export const postTo =
  (url) =>
  async (query, { variables = undefined, caller = 'guest', headers: more = {} } = {}) => {
    const headers = { 'content-type': 'application/json', 'x-caller': caller, ...more };
    return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })).json();
  };
