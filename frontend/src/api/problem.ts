import { catalogue } from "@/i18n";

const t = catalogue({
  offline: {
    en: "The server cannot be reached. Check the connection and try again.",
    pt: "Sem conexão com o servidor. Verifique a rede e tente de novo.",
    ptPT: "Sem ligação ao servidor. Verifique a rede e tente de novo.",
  },
  failed: {
    en: "The server gave an unexpected answer ({status}). Try again.",
    pt: "O servidor deu uma resposta inesperada ({status}). Tente de novo.",
  },
  unknown: {
    en: "Something went wrong. Reload the page and try again.",
    pt: "Algo deu errado. Recarregue a página e tente de novo.",
    ptPT: "Algo correu mal. Recarregue a página e tente de novo.",
  },
});

export interface Cause {
  code: string;
  /** A dotted path into the request, such as "points.0.nominal". */
  field: string | null;
  message: string;
}

/** A refusal (RFC 9457), already in the reader's language. Status 0: there was no answer. */
export class Problem extends Error {
  readonly code: string;

  constructor(
    readonly status: number,
    readonly errors: Cause[],
  ) {
    super([...new Set(errors.map((cause) => cause.message))].join(" "));
    this.code = errors[0]?.code ?? "unknown";
  }

  /** Whether the same request may succeed later. */
  get passing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }

  static offline(): Problem {
    return new Problem(0, [{ code: "offline", field: null, message: t("offline") }]);
  }

  /** A refusal that the browser makes itself. */
  static saying(message: string): Problem {
    return new Problem(422, [{ code: "refused", field: null, message }]);
  }

  static fromBody(status: number, body: unknown): Problem {
    const errors = (body as { errors?: Cause[] } | null | undefined)?.errors;
    const fallback = { code: "failed", field: null, message: t("failed", { status }) };
    return new Problem(status, errors?.length ? errors : [fallback]);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Problem ? error.message : t("unknown");
