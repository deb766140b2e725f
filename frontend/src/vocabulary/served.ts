/** The server's lists of methods, kinds, services and roles, with their labels and traits. */

import { useQuery } from "@tanstack/react-query";
import { api, call, useGet, useSession, type Schema } from "@/api";
import { language, useLanguage, type Catalogue, type Language } from "@/i18n";

type Vocabulary = Schema<"VocabularyOut">;
export type Method = Schema<"MethodOut">;

const loaded = new Map<Language, Vocabulary>();

/** Loads the vocabulary once for each language. No signed-in page is shown until it is `ready`. */
export function useVocabulary() {
  const wanted = useLanguage();
  const { data, error, refetch } = useQuery({
    queryKey: ["vocabulary", wanted],
    queryFn: async () => {
      const answer = await call(api.GET("/vocabulary"));
      loaded.set(wanted, answer);
      return answer;
    },
    enabled: !!useSession().me,
    staleTime: "static",
    refetchInterval: ({ state }) => (state.data ? false : 5000),
  });
  return { ready: !!data || loaded.size > 0, error, refetch };
}

/** One list. After a change of language, the earlier labels stay until the new ones arrive. */
export function served<List extends keyof Vocabulary>(list: List): Vocabulary[List][number][] {
  const [earlier] = loaded.values();
  return (loaded.get(language()) ?? earlier)?.[list] ?? [];
}

export const servedEntry = <List extends keyof Vocabulary>(list: List, name: string) =>
  served(list).find((entry) => entry.name === name);

export const servedNames = (list: keyof Vocabulary): string[] =>
  served(list).map(({ name }) => name);

/** Names any value of a list: in the browser's own wording, else the server's, else as it is. */
export function namesOf<Key extends string>(
  list: keyof Vocabulary,
  own?: Catalogue<Key>,
): Catalogue<string> {
  const name = (value: string) => {
    if (own?.has(value)) return own(value);
    // The server words some labels for the middle of a sentence.
    return servedEntry(list, value)?.label.replace(/^./, (first) => first.toUpperCase()) ?? value;
  };
  const has = (value: string): value is string => !!own?.has(value) || !!servedEntry(list, value);
  return Object.assign(name, { has });
}

/** What each method can do. The list is empty until it has loaded. */
export const useMethods = (): Method[] => useGet("/methods").data?.items ?? [];

/** The method that calibrates laboratory glassware. */
export const useGlasswareMethod = (): Method | undefined =>
  useMethods().find(({ kinds }) => kinds.includes("flask"));

/** The query for one method's description. */
export function useMethod(name: string | undefined) {
  const { data, error, refetch } = useGet("/methods");
  return { data: data?.items.find((method) => method.name === name), error, refetch };
}
