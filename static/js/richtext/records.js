// Asks the server for the records that a text may link to.
export function recordSearch(searchUrl) {
  async function get(parameter, value) {
    const url = new URL(searchUrl, location.href);
    url.searchParams.set(parameter, value);
    const response = await fetch(url, { headers: { Accept: "application/json" } });
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    return response.json();
  }
  return { search: (words) => get("q", words), find: async (id) => (await get("id", id)).results[0] };
}
