// Talks to the ground station, and to nothing else.
import { save } from "./dom.js";

export class Refusal extends Error {
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

export function useToken(token) {
  sessionStorage.setItem("token", token.replace(/[^!-~]/g, ""));
}

async function request(path, options = {}, type = "application/json") {
  const token = sessionStorage.getItem("token");
  const headers = { "Content-Type": type, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/${path}`, { headers, signal: AbortSignal.timeout(12000), ...options })
    .catch(() => Promise.reject(new Error("the station did not answer, so check whether it took the request")));
  if (!response.ok) throw new Refusal(response.status, (await response.json()).error);
  return response;
}

export const get = async (path, query = {}) => (await request(`${path}?${new URLSearchParams(query)}`)).json();

export const post = async (path, body, options = {}) =>
  (await request(path, { method: "POST", body: JSON.stringify(body), ...options })).json();

/** Hands the station a file or a text to send up, and returns the transfer. */
export const upload = async (name, body) =>
  (await request(`file/put?${new URLSearchParams({ name })}`, { method: "POST", body, signal: null }, "application/octet-stream")).json();

/** A plain link could not carry the token. */
export async function download(path, query, name) {
  save(await (await request(`${path}?${new URLSearchParams(query)}`, { signal: null })).blob(), name);
}

/** Wraps a job so that one runs at a time. A call made meanwhile runs it once more; a failure waits for the next. */
export function oneAtATime(job) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await job();
      }
    } catch (error) {
      console.warn(error);
    } finally {
      running = false;
    }
  };
}
