import { useSyncExternalStore } from "react";
import { catalogue, language, setLanguage, setTimeZone, type Language } from "@/i18n";
import { api, call, type Schema } from "./client";
import { Problem } from "./problem";
import { credentials } from "./transport";

const t = catalogue({
  noCookie: {
    en: "The password is right, but the browser did not keep the sign-in. Allow cookies for this site.",
    pt: "A senha está certa, mas o navegador não guardou a sessão. Permita cookies neste site.",
    ptPT: "A palavra-passe está certa, mas o navegador não guardou a sessão. Permita cookies neste site.",
  },
});

export type Me = Schema<"Me">;
export type Permission = Me["permissions"][number];

interface Session {
  /** Undefined until the server has said; null when nobody is signed in. */
  me: Me | null | undefined;
  /** The page stays as it is, and requests wait, until the same person signs in again. */
  expired: boolean;
}

let session: Session = { me: undefined, expired: false };
let waiting: (() => void)[] = [];
const listeners = new Set<() => void>();

function publish(next: Session) {
  session = next;
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The laboratory requires a second factor of this person, who has none yet. */
export const owesSecondFactor = (account: Me | null | undefined): boolean =>
  !!account?.second_factor_required && !account.user.has_second_factor;

const blocked = () => session.expired || owesSecondFactor(session.me);

export const useSession = () => useSyncExternalStore(subscribe, () => session);

/** The signed-in person. Only public pages run without one. */
export function me(): Me {
  if (!session.me) throw new Error("Nobody is signed in");
  return session.me;
}

export const can = (permission: Permission): boolean =>
  session.me?.permissions.includes(permission) ?? false;

/** Takes the answer of a sign-in, of the first set-up, or of a change to the account. */
export function setMe(account: Me): void {
  credentials.csrf = account.csrf_token;
  credentials.renew = renew;
  setTimeZone(account.time_zone);
  if (!session.me && account.user.language) setLanguage(account.user.language);
  publish({ me: account, expired: false });
  if (blocked()) return;
  waiting.forEach((resume) => resume());
  waiting = [];
}

async function whoIsSignedIn(): Promise<Me | null> {
  try {
    return await call(api.GET("/auth/me"));
  } catch (error) {
    if (error instanceof Problem && error.status === 401) return null;
    throw error;
  }
}

/** Asks the server who is signed in. Call it after changing the laboratory or one's own roles. */
export async function loadMe(): Promise<void> {
  const account = await whoIsSignedIn();
  if (account && (!session.me || account.user.id === session.me.user.id)) setMe(account);
  else publish({ me: session.me ?? null, expired: !!session.me });
}

/** While a second factor is being set up, only an ended sign-in is worth asking the server about. */
async function renew(ended: boolean): Promise<void> {
  if (!session.expired && (ended || !blocked())) await loadMe();
  if (blocked()) await new Promise<void>((resume) => waiting.push(resume));
}

export async function signIn(body: Schema<"SignIn">): Promise<void> {
  await call(api.POST("/auth/sign-in", { body }));
  const account = await whoIsSignedIn();
  if (!account) throw Problem.saying(t("noCookie"));
  setMe(account);
}

export async function signOut(): Promise<void> {
  if (!session.expired) {
    credentials.renew = undefined;
    try {
      const account = await whoIsSignedIn();
      credentials.csrf = account?.csrf_token;
      if (account) await call(api.POST("/auth/sign-out"));
    } finally {
      credentials.renew = renew;
    }
  }
  // A new page, so that nothing of this person's stays in memory.
  window.location.assign("/");
}

export async function chooseLanguage(chosen: Language): Promise<void> {
  if (chosen === language()) return;
  setLanguage(chosen);
  if (session.me) setMe(await call(api.PUT("/auth/preferences", { body: { language: chosen } })));
}
