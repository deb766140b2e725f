import { language } from "@/i18n";
import { Problem } from "./problem";
import { follow } from "./progress";

export const API = "/api/v1";

/** Set by the session: its CSRF token, and how to have the user sign in again in place. */
export const credentials: { csrf?: string | null; renew?: (ended: boolean) => Promise<void> } = {};

/** `crypto.randomUUID` is missing on plain HTTP, which a laboratory's own network may use. */
export const randomKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

/** POSTs that got no answer. Sent again, they carry the same key and so act only once. */
const unanswered = new Map<string, string>();

async function attempt(original: Request): Promise<Response> {
  const request = original.clone();
  request.headers.set("Accept-Language", language());
  if (request.method !== "GET" && credentials.csrf) {
    request.headers.set("X-CSRF-Token", credentials.csrf);
  }
  let content: string | undefined;
  if (request.method === "POST") {
    content = `${request.url} ${await request.clone().text()}`;
    const key = unanswered.get(content) ?? randomKey();
    unanswered.set(content, key);
    request.headers.set("Idempotency-Key", key);
  }
  const followed = randomKey();
  request.headers.set("Progress-Key", followed);
  const stop = follow(`${API}/progress?key=${followed}`);
  try {
    const response = await fetch(request);
    if (content && response.status < 500) unanswered.delete(content);
    return response;
  } catch (error) {
    throw request.signal.aborted ? error : Problem.offline();
  } finally {
    stop();
  }
}

/** The sign-in expired, another tab replaced it and its CSRF token, or it owes a second factor. */
async function signInLapsed(response: Response): Promise<boolean> {
  if (response.status !== 403) return response.status === 401;
  return /urn:menisco:problem:(csrf|second-factor-required)/.test(await response.clone().text());
}

/** Sends a request. If the sign-in has lapsed, waits for a new one and sends it again. */
export async function send(request: Request): Promise<Response> {
  const response = await attempt(request);
  const aboutSignIn = /\/auth\/(sign-in|me|provider\/finish)$/.test(request.url);
  if (aboutSignIn || !credentials.renew || !(await signInLapsed(response))) return response;
  await credentials.renew(response.status === 401);
  return attempt(request);
}
