import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Instruments", pt: "Instrumentos" },
  add: { en: "New instrument", pt: "Novo instrumento" },
  addLike: { en: "New one like this", pt: "Novo igual a este" },
  edit: { en: "Edit the instrument", pt: "Editar instrumento" },
  search: {
    en: "Identification, serial number, model or customer",
    pt: "Identificação, nº de série, modelo ou cliente",
  },
  empty: {
    en: "No instruments yet. Add one, or import a list from a spreadsheet.",
    pt: "Ainda não há instrumentos. Cadastre um ou importe uma lista de uma planilha.",
    ptPT: "Ainda não há instrumentos. Registe um ou importe uma lista de uma folha de cálculo.",
  },
  identificationHelp: {
    en: "The customer's code or tag for it.",
    pt: "O código ou a etiqueta do cliente.",
  },
  nominal: { en: "Nominal volume", pt: "Volume nominal" },
  least: { en: "Smallest volume", pt: "Volume mínimo" },
  fixed: { en: "Blank if the volume is fixed.", pt: "Em branco se o volume for fixo." },
  volume: { en: "Volume", pt: "Volume" },
  makeAndModel: { en: "Make and model", pt: "Fabricante e modelo" },
  meniscus: { en: "Setting of the meniscus", pt: "Ajuste do menisco" },
  meniscusHelp: {
    en: "For the uncertainty, give the mark's diameter and thickness, or else the half-width as a volume.",
    pt: "Para a incerteza, informe o diâmetro e a espessura do traço, ou então a semiamplitude em volume.",
    ptPT: "Para a incerteza, indique o diâmetro e a espessura do traço, ou então a semiamplitude em volume.",
  },
  meniscusGraduated: {
    en: "Left blank, the half-width is half a scale division.",
    pt: "Em branco, a semiamplitude é meia divisão da escala.",
  },
  meniscusMissing: {
    en: "A calibration needs the uncertainty of the meniscus: give the scale division, the mark's diameter and thickness, or a half-width.",
    pt: "A calibração precisa da incerteza do menisco: informe a divisão da escala, o diâmetro e a espessura do traço, ou uma semiamplitude.",
    ptPT: "A calibração precisa da incerteza do menisco: indique a divisão da escala, o diâmetro e a espessura do traço, ou uma semiamplitude.",
  },
  more: { en: "Limits, expansion and interval", pt: "Limites, dilatação e intervalo" },
  fromTables: { en: "From the limit tables", pt: "Das tabelas de limites" },
  fromMaterial: { en: "The material's", pt: "O do material" },
  calibrate: { en: "Start a calibration", pt: "Iniciar calibração" },
  results: { en: "Results over time", pt: "Evolução" },
  calibrations: { en: "Calibrations", pt: "Calibrações" },
  certificates: { en: "Certificates", pt: "Certificados" },
  noCalibrations: { en: "It has not been calibrated yet.", pt: "Ainda não foi calibrado." },
  noResults: {
    en: "Its results appear here once a certificate is issued.",
    pt: "Os resultados aparecem aqui depois de emitido um certificado.",
  },
  point: { en: "Point", pt: "Ponto" },
  result: { en: "Result", pt: "Resultado" },
  deviation: { en: "Deviation", pt: "Desvio" },
  limit: { en: "Limit of error", pt: "Erro máximo admissível" },
  conformity: { en: "Conformity", pt: "Conformidade" },
  chart: { en: "{what} with U, at each calibration", pt: "{what} com U, em cada calibração" },
  channel: { en: "channel {channel}", pt: "canal {channel}" },

  due: { en: "Next calibration", pt: "Próxima calibração" },
  overdue: { en: "Overdue", pt: "Vencida", ptPT: "Em atraso" },
  dueSoon: { en: "Due soon", pt: "Em breve" },
});
