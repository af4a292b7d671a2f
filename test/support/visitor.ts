/** A browser without JavaScript, as far as HTTP shows: one cookie, forms and redirects. */
export class Visitor {
  constructor(url, token = undefined) {
    Object.assign(this, { url, token });
  }

  async open(path, init = {}) {
    const response = await fetch(new URL(path, this.url), {
      ...init,
      redirect: "manual",
      headers: { ...(this.token && { Cookie: `acpc_poker_player=${this.token}` }), ...init.headers },
    });
    this.token = /acpc_poker_player=([\w-]+)/.exec(response.headers.get("Set-Cookie"))?.[1] ?? this.token;
    const html = await response.text();
    const location = response.headers.get("Location");
    if (location) return this.open(location);
    return { status: response.status, headers: response.headers, path, html, text: textOf(html) };
  }

  /** A `Blob` among the fields is an uploaded file. */
  submit(path, fields = {}, headers = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    return this.open(path, { method: "POST", body, headers });
  }
}

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };

function textOf(html) {
  return html
    .replace(/<\/?(?:b|a|code)(?: [^>]*)?>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&[#\w]+;/g, (entity) => ENTITIES[entity])
    .replace(/\s+/g, " ");
}
