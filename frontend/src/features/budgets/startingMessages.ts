import { catalogue } from "@/i18n";

export const t = catalogue({
  procedure: { en: "Make a procedure", pt: "Criar procedimento" },
});
