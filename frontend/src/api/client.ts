import createClient from "openapi-fetch";
import { jsonInOrder } from "@/i18n";
import { Problem } from "./problem";
import type { components, paths } from "./schema";
import { API, send } from "./transport";

export type Paths = {
  [Path in keyof paths as Path extends `${typeof API}${infer Rest}` ? Rest : never]: paths[Path];
};

export type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];

/** Sends, and gives an answer in which no stored text can show reversed. */
async function sendForJson(request: Request): Promise<Response> {
  const response = await send(request);
  if (!response.headers.get("Content-Type")?.includes("json")) return response;
  const text = await response.text();
  return new Response(text ? jsonInOrder(text) : null, response);
}

export const api = createClient<Paths>({ baseUrl: API, fetch: sendForJson });

/** The data of `api.GET(…)`, `api.POST(…)` and so on. A refusal is thrown as a `Problem`. */
export async function call<Data>(
  pending: Promise<{ data?: Data; error?: unknown; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await pending;
  if (!response.ok) throw Problem.fromBody(response.status, error);
  return data as Data;
}

/** Request options that address a record, and only the version of it that the user saw. */
export const asSeen = (record: { id: string; version: number }) => ({
  params: { path: { id: record.id } },
  headers: ifMatch(record),
});

export const ifMatch = (record: { version: number }) => ({ "If-Match": `"${record.version}"` });
