import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Audit trail", pt: "Trilha de auditoria", ptPT: "Registo de auditoria" },
  subtitle: {
    en: "Every change, newest first. No entry can be altered or removed.",
    pt: "Todas as alterações, da mais recente à mais antiga. Nenhuma pode ser alterada ou apagada.",
  },
  history: { en: "History", pt: "Histórico" },
  search: {
    en: "Person, record or reason",
    pt: "Pessoa, registro ou motivo",
    ptPT: "Pessoa, registo ou motivo",
  },
  empty: {
    en: "Nothing has been recorded yet.",
    pt: "Ainda não há nada registrado.",
    ptPT: "Ainda não há nada registado.",
  },
  type: { en: "Kind of record", pt: "Tipo de registro", ptPT: "Tipo de registo" },
  since: { en: "From", pt: "Desde" },
  until: { en: "Until", pt: "Até" },
  when: { en: "When and who", pt: "Quando e quem" },
  what: { en: "What", pt: "O quê" },
  changes: { en: "Changes and reason", pt: "Alterações e motivo" },
  field: { en: "Field", pt: "Campo" },
  before: { en: "Before", pt: "Antes" },
  after: { en: "After", pt: "Depois" },
  becomes: { en: "changed to", pt: "passou a" },
  show: {
    en: "Show {count} field|Show {count} fields",
    pt: "Ver {count} campo|Ver {count} campos",
  },
  hide: { en: "Hide the fields", pt: "Ocultar campos" },
  frozen: { en: "recorded", pt: "registrado", ptPT: "registado" },
  file: { en: "SHA-256 {digest}…", pt: "SHA-256 {digest}…" },
  system: { en: "Menisco", pt: "Menisco" },
});
