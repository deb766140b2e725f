import { catalogue } from "@/i18n";

export const t = catalogue({
  new: { en: "New calibration", pt: "Nova calibração" },
  search: {
    en: "Instrument, serial number or customer",
    pt: "Instrumento, número de série ou cliente",
  },
  technician: { en: "Technician", pt: "Técnico" },
  item: { en: "Description", pt: "Descrição" },
  draft: { en: "Draft", pt: "Rascunho" },
  submitted: { en: "Awaiting approval", pt: "Aguarda aprovação" },
  issued: { en: "Issued", pt: "Emitida" },
  cancelled: { en: "Cancelled", pt: "Cancelada" },
  returned: { en: "Returned", pt: "Devolvida" },
  amendment: { en: "Amendment", pt: "Emenda" },
  unsent: { en: "Unsaved on this device", pt: "Pendente neste aparelho" },
  start: { en: "Start", pt: "Iniciar" },
  noProcedure: {
    en: "No procedure applies to this kind of item yet.",
    pt: "Ainda não há um procedimento para este tipo de item.",
  },
  next: { en: "Next instrument", pt: "Próximo instrumento", ptPT: "Instrumento seguinte" },
  nextTitle: {
    en: "Next instrument, same set-up",
    pt: "Próximo instrumento, mesma configuração",
    ptPT: "Instrumento seguinte, mesma configuração",
  },
  nextHelp: {
    en: "The procedure, standards and water stay. What the customer asked for stays only for the same customer. No reading is copied.",
    pt: "O procedimento, os padrões e a água ficam. O que o cliente pediu só fica para o mesmo cliente. Nenhuma leitura é copiada.",
  },
  registered: { en: "Already registered", pt: "Já cadastrado", ptPT: "Já registado" },
  twin: { en: "A new one like this", pt: "Novo, igual a este" },
  twinHelp: {
    en: "It is registered for {customer} with the same model and range.",
    pt: "Será cadastrado para {customer} com o mesmo modelo e a mesma faixa.",
    ptPT: "Será registado para {customer} com o mesmo modelo e a mesma gama.",
  },
  identification: { en: "Identification", pt: "Identificação" },
  serial: { en: "Serial number", pt: "Número de série" },
  more: { en: "More actions", pt: "Mais ações" },
  export: { en: "Export readings and results (XLSX)", pt: "Exportar leituras e resultados (XLSX)" },
  worksheet: {
    en: "Download the worksheet",
    pt: "Baixar a memória de cálculo",
    ptPT: "Transferir a memória de cálculo",
  },
  asBudget: {
    en: "Save as an uncertainty budget",
    pt: "Salvar como balanço de incerteza",
    ptPT: "Guardar como balanço de incerteza",
  },
  cancel: { en: "Cancel the calibration", pt: "Cancelar a calibração" },
  cancelHelp: {
    en: "It stays on record with its readings, and cannot be reopened.",
    pt: "Ela fica no registro com as suas leituras e não pode ser reaberta.",
    ptPT: "Fica no registo com as suas leituras e não pode ser reaberta.",
  },
  otherProcedure: {
    en: "The procedure in use is not for this kind of item.",
    pt: "O procedimento em uso não é para este tipo de item.",
  },

  method: { en: "Method", pt: "Método" },
  revision: { en: "{code}, revision {revision}", pt: "{code}, revisão {revision}" },
  standardsTitle: { en: "Standards", pt: "Padrões" },
});
