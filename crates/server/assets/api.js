// Talks to the API as any script would, and remembers a token for this contest alone.

export const HOME = new URL(".", location.href).href;

export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** One person's way in. The organiser may be an entrant too, so each role has its own. */
export class Pass {
  /** @param {"entrant" | "organiser"} role */
  constructor(role) {
    this.key = `mazeref ${role} ${HOME}`;
    this.token = localStorage.getItem(this.key);
  }

  /** @param {string | null} token */
  keep(token) {
    this.token = token;
    if (token) localStorage.setItem(this.key, token);
    else localStorage.removeItem(this.key);
  }

  /** @param {string} method @param {string} path @param {BodyInit} [body] @param {string | null} [token] */
  async send(method, path, body, token = this.token) {
    /** @type {HeadersInit} */
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const response = await fetch(path, { method, headers, body }).catch(() => {
      throw new Refusal(0, "the server cannot be reached; try again in a moment");
    });
    if (response.ok) return response;
    // A proxy's refusal is not JSON.
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(response.status, problem.error ?? `the server answered ${response.status} ${response.statusText}`);
  }

  /** @param {string} method @param {string} route @param {BodyInit} [body] @returns {Promise<any>} */
  async call(method, route, body) {
    const response = await this.send(method, `api/v1/${route}`, body);
    return response.status === 204 ? null : response.json();
  }

  /** Whose a token is, or null if it is nobody's. @param {string | null} [token] @returns {Promise<any>} */
  async holder(token = this.token) {
    if (!token) return null;
    try {
      return await (await this.send("GET", "api/v1/me", undefined, token)).json();
    } catch (error) {
      if (error instanceof Refusal && error.status === 401) return null;
      throw error;
    }
  }
}

/** Takes the secrets of a link out of the address bar and the history. */
export function takeSecrets() {
  const secrets = new URLSearchParams(location.hash.slice(1));
  if (secrets.has("token") || secrets.has("invite")) history.replaceState(null, "", location.pathname);
  return secrets;
}

/** @param {string} token */
export function personalLink(token) {
  return `${HOME}#token=${token}`;
}
