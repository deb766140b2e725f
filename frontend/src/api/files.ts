import { Problem } from "./problem";
import { API, send } from "./transport";

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

export function apiUrl(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value == null || value === "" ? [] : [[name, `${value}`]])),
  );
  return API + path + (pairs.length ? `?${new URLSearchParams(pairs)}` : "");
}

async function exchange(url: string, init: RequestInit): Promise<Response> {
  const response = await send(new Request(url, init));
  if (response.ok) return response;
  throw Problem.fromBody(response.status, await response.json().catch(() => null));
}

export interface FileRequest {
  query?: Query;
  /** Makes it a POST with this JSON body. */
  body?: unknown;
}

export async function fetchFile(path: string, { query, body }: FileRequest = {}): Promise<File> {
  const headers = { "Content-Type": "application/json" };
  const init = body === undefined ? {} : { method: "POST", headers, body: JSON.stringify(body) };
  const response = await exchange(apiUrl(path, query), init);
  const name = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
  const content = await response.blob();
  return new File([content], name ?? "menisco", { type: content.type });
}

export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves what the API serves at `path`, under the name that the server gives it. */
export async function download(path: string, request?: FileRequest): Promise<void> {
  saveFile(await fetchFile(path, request));
}

/** Sends a file as the raw body and returns the JSON answer. */
export async function upload<Data>(
  path: string,
  file: Blob,
  options: { query?: Query; method?: "POST" | "PUT"; headers?: Record<string, string> } = {},
): Promise<Data> {
  const response = await exchange(apiUrl(path, options.query), {
    method: options.method ?? "POST",
    headers: { "Content-Type": "application/octet-stream", ...options.headers },
    body: file,
  });
  return (response.status === 204 ? undefined : await response.json()) as Data;
}
