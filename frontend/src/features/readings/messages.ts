import { catalogue } from "@/i18n";

/** The fields of the set-up, by the API's names. */
export const fieldName = catalogue({
  instrument_id: { en: "Instrument", pt: "Instrumento" },
  procedure_id: { en: "Procedure", pt: "Procedimento" },
  received_on: { en: "Received on", pt: "Data de recebimento", ptPT: "Data de receção" },
  calibrated_on: { en: "Calibrated on", pt: "Data da calibração" },
  place: { en: "Place of calibration", pt: "Local da calibração" },
  item_condition: { en: "Condition of the item", pt: "Condição do item", ptPT: "Estado do item" },
  remarks: { en: "Remarks to print", pt: "Observações a imprimir" },
  language: { en: "Language of the certificate", pt: "Idioma do certificado" },
  standards: { en: "Standards", pt: "Padrões" },
  water_batch_id: { en: "Water batch", pt: "Lote de água" },
  reference_temperature_c: { en: "Reference temperature", pt: "Temperatura de referência" },
  liquid_expansion_per_c: {
    en: "Expansion coefficient of the liquid",
    pt: "Coeficiente de dilatação do líquido",
    ptPT: "Coeficiente de expansão térmica do líquido",
  },
  technique: { en: "Technique", pt: "Técnica" },
  conformity: {
    en: "The customer asked for a statement of conformity",
    pt: "O cliente pediu declaração de conformidade",
  },
  budget_annex: {
    en: "Print the uncertainty budget as an annex",
    pt: "Imprimir o balanço de incerteza em anexo",
  },
  calibration_line: { en: "Print the calibration line", pt: "Imprimir a reta de calibração" },
  amendment_reason: { en: "Why it is amended", pt: "Motivo da emenda" },
  amendment_changes: { en: "What changes", pt: "O que muda" },
  readings: { en: "Readings", pt: "Leituras" },
  "readings.mode": { en: "Reading mode", pt: "Modo de leitura" },
  "readings.tare_load_g": { en: "Tare load", pt: "Carga tarada" },
  "readings.water": {
    en: "Measured density of the water",
    pt: "Massa específica medida da água",
    ptPT: "Massa volúmica medida da água",
  },
  no_as_found_reason: {
    en: "Why there are no results before adjustment",
    pt: "Por que não há resultados antes do ajuste",
    ptPT: "Porque não há resultados antes do ajuste",
  },
  "readings.handling": { en: "Tips", pt: "Ponteiras", ptPT: "Pontas" },
});

export const t = catalogue({
  blank: { en: "blank", pt: "em branco" },
  andMore: { en: "and {count} more", pt: "e mais {count}" },
});
