import { catalogue } from "@/i18n";

/** What the quality records' fields are called, by their names in the API. */
export const field = catalogue({
  service: { en: "Service", pt: "Serviço" },
  form: { en: "Form of the CMC", pt: "Forma da CMC" },
  a: { en: "Constant part a", pt: "Parcela constante a" },
  b: { en: "Proportional part b", pt: "Parcela proporcional b" },
  budget_id: { en: "Uncertainty budget", pt: "Balanço de incerteza" },

  source: { en: "Source", pt: "Fonte" },
  kinds: { en: "Kinds of instrument", pt: "Tipos de instrumento" },
  relative: {
    en: "Limits in % of the row's value, or else of the nominal value",
    pt: "Limites em % do valor da linha ou, sem ele, do valor nominal",
  },
  rows: { en: "Rows", pt: "Linhas" },
  nominal_from: { en: "Nominal from", pt: "Nominal de" },
  nominal_to: { en: "Nominal up to", pt: "Nominal até" },
  limit: { en: "Limit of error", pt: "Limite de erro" },
  random_limit: { en: "Limit of random error", pt: "Limite de erro aleatório" },
  confirmed_by: { en: "Confirmed by", pt: "Conferida por" },

  prepared_on: { en: "Prepared on", pt: "Preparado em" },
  use_until: { en: "Use until", pt: "Usar até" },
  conductivity_us_per_cm: { en: "Conductivity", pt: "Condutividade" },
  density: { en: "Measured density", pt: "Massa específica medida", ptPT: "Massa volúmica medida" },
  density_at_c: { en: "Temperature of the measurement", pt: "Temperatura da medição" },

  interval_days: { en: "Interval (days)", pt: "Intervalo (dias)" },
  starts_on: { en: "Starts on", pt: "Início" },
  reference: { en: "Reference value", pt: "Valor de referência" },
  reference_standard_id: { en: "Reference standard", pt: "Padrão de referência" },
  apply_correction: {
    en: "Apply the correction on the checked standard's certificate",
    pt: "Aplicar a correção do certificado do padrão checado",
    ptPT: "Aplicar a correção do certificado do padrão verificado",
  },
  repeatability_limit: { en: "Limit of repeatability", pt: "Limite de repetibilidade" },
  tanaka_a5: { en: "Tanaka's a₅", pt: "a₅ de Tanaka" },
  plan_id: { en: "Check plan", pt: "Plano de checagem", ptPT: "Plano de verificação" },
  checked_on: { en: "Checked on", pt: "Data da checagem", ptPT: "Data da verificação" },
  checked_by: { en: "Checked by", pt: "Feita por" },
  readings: { en: "Readings", pt: "Leituras" },
  reference_reading: { en: "Reading of the reference", pt: "Leitura da referência" },
  reference_certificate_id: { en: "Certificate of the reference", pt: "Certificado da referência" },
  temperature_c: { en: "Temperature", pt: "Temperatura" },
  water_batch_id: { en: "Water batch", pt: "Lote de água" },
  remarks: { en: "Remarks", pt: "Observações" },
  correction: { en: "Correction", pt: "Correção" },
  mean: { en: "Mean", pt: "Média" },
  deviation: { en: "Deviation", pt: "Desvio" },
  s: { en: "Standard deviation s", pt: "Desvio-padrão s" },
  tanaka: { en: "Against Tanaka", pt: "Comparação com Tanaka" },
  failures: { en: "Failures", pt: "Falhas" },
  void_reason: { en: "Why it is void", pt: "Motivo da anulação" },

  template: { en: "Template", pt: "Modelo" },
  links: { en: "Linked standards", pt: "Padrões vinculados", ptPT: "Padrões associados" },

  url: { en: "Address (URL)", pt: "Endereço (URL)" },
  events: { en: "Events", pt: "Eventos" },

  instrument_ids: { en: "Instruments", pt: "Instrumentos" },
  requested_by: { en: "Asked by", pt: "Solicitado por", ptPT: "Pedido por" },
  wanted_by: { en: "Wanted by", pt: "Prazo desejado", ptPT: "Prazo pretendido" },
  note: { en: "Message", pt: "Mensagem" },
  reply: { en: "The laboratory's answer", pt: "Resposta do laboratório" },
  conductivity_meter: { en: "Conductivity meter", pt: "Condutivímetro" },
  conductivity_reference: {
    en: "Reference material that adjusted it",
    pt: "Material de referência do seu ajuste",
  },
  density_standard_id: { en: "Measured with", pt: "Medida com" },
});

/** The `name` and `label` of a form's field. */
export const own = (name: Parameters<typeof field>[0]) => ({ name, label: field(name) });
