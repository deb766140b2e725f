import { catalogue } from "@/i18n";

export const t = catalogue({
  ownFields: { en: "Data of this calibration", pt: "Dados desta calibração" },
  error: { en: "Error", pt: "Erro" },
  indication: { en: "Indication", pt: "Indicação" },
  reference: { en: "Reference", pt: "Referência" },
  addTable: { en: "Add: {name}", pt: "Adicionar: {name}" },
});
