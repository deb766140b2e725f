import { catalogue } from "@/i18n";

export const t = catalogue({
  ownFields: { en: "Data of this calibration", pt: "Dados desta calibração" },
  rising: { en: "rising", pt: "subida" },
  falling: { en: "falling", pt: "descida" },
  error: { en: "Error", pt: "Erro" },
  indication: { en: "Indication", pt: "Indicação" },
  reference: { en: "Reference", pt: "Referência" },
  nominal: { en: "Nominal", pt: "Nominal" },
  actions: { en: "Actions", pt: "Ações" },
  choose: { en: "Choose", pt: "Escolher" },
  noPieces: {
    en: "Choose a set with a valid certificate on the set-up tab.",
    pt: "Escolha na aba de configuração um conjunto com certificado válido.",
    ptPT: "Escolha no separador de configuração um conjunto com certificado válido.",
  },
  propose: { en: "Propose {name}", pt: "Propor {name}" },
  cannotMakeUp: {
    en: "The sets in use cannot make up {loads}. Change the load, or add a set on the set-up tab.",
    pt: "Os conjuntos em uso não permitem compor {loads}. Mude a carga ou acrescente um conjunto na configuração.",
  },
  addTable: { en: "Add: {name}", pt: "Adicionar: {name}" },
});
