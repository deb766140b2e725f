import { catalogue } from "@/i18n";

/** What the records' fields are called, by their names in the API: in forms and in the audit trail. */
export const label = catalogue({
  name: { en: "Name", pt: "Nome" },
  address: { en: "Address", pt: "Endereço", ptPT: "Morada" },
  country: { en: "Country", pt: "País" },
  tax_id: { en: "Tax number", pt: "CNPJ, CPF ou NIF", ptPT: "NIF" },
  tax_id_kind: { en: "Kind of tax number", pt: "Tipo de número fiscal" },
  contact: { en: "Contact", pt: "Contato", ptPT: "Contacto" },
  email: { en: "E-mail", pt: "E-mail" },
  phone: { en: "Phone", pt: "Telefone" },
  language: { en: "Language", pt: "Idioma" },
  notes: { en: "Notes", pt: "Observações" },
  archived: { en: "Archived", pt: "Arquivado" },
  reason: { en: "Reason", pt: "Motivo" },
  agreed_interval_months: { en: "Agreed interval (months)", pt: "Intervalo acordado (meses)" },

  customer_id: { en: "Customer", pt: "Cliente" },
  instrument_id: { en: "Instrument", pt: "Instrumento" },
  kind: { en: "Kind", pt: "Tipo" },
  identification: { en: "Identification", pt: "Identificação" },
  description: { en: "Description", pt: "Descrição" },
  manufacturer: { en: "Manufacturer", pt: "Fabricante" },
  model: { en: "Model", pt: "Modelo" },
  serial_number: { en: "Serial number", pt: "Número de série" },
  material: { en: "Material", pt: "Material" },
  expansion_per_c: { en: "Cubic expansion coefficient", pt: "Coeficiente de dilatação cúbica" },
  expansion_half_width_per_c: {
    en: "Half-width of the coefficient",
    pt: "Semiamplitude do coeficiente",
  },
  use: { en: "Calibrated to", pt: "Calibrado para" },
  accuracy_class: { en: "Class", pt: "Classe" },
  unit: { en: "Unit", pt: "Unidade" },
  range_min: { en: "Start of the range", pt: "Início da faixa", ptPT: "Início da gama" },
  range_max: { en: "End of the range", pt: "Fim da faixa", ptPT: "Fim da gama" },
  division: { en: "Scale division", pt: "Divisão da escala" },
  channels: { en: "Channels", pt: "Canais" },
  neck_diameter_mm: { en: "Diameter at the mark", pt: "Diâmetro no traço" },
  line_thickness_mm: { en: "Thickness of the mark", pt: "Espessura do traço" },
  meniscus_half_width: { en: "Half-width of the meniscus", pt: "Semiamplitude do menisco" },
  error_limit: { en: "Limit of error", pt: "Erro máximo admissível" },
  random_error_limit: { en: "Limit of random error", pt: "Erro aleatório máximo" },
  interval_months: { en: "Calibration interval (months)", pt: "Intervalo de calibração (meses)" },

  standard_id: { en: "Standard", pt: "Padrão" },
  resolution: { en: "Resolution", pt: "Resolução" },
  drift: { en: "Drift", pt: "Deriva" },
  multichannel: { en: "Weighs several channels at once", pt: "Pesa vários canais de uma vez" },
  expansion: { en: "Cubic expansion coefficient", pt: "Coeficiente de dilatação cúbica" },
  in_service: { en: "In service", pt: "Em serviço" },
  issuer: { en: "Issued by", pt: "Emitido por" },
  number: { en: "Certificate number", pt: "Número do certificado" },
  calibrated_on: { en: "Calibrated on", pt: "Data da calibração" },
  valid_from: { en: "Valid from", pt: "Válido desde" },
  valid_until: { en: "Valid until", pt: "Válido até" },
  points_are: { en: "The certificate states", pt: "O certificado declara" },
  points: { en: "Points", pt: "Pontos" },
  at: { en: "Indication", pt: "Indicação" },
  value: { en: "Value", pt: "Valor" },
  u: { en: "Standard uncertainty u", pt: "Incerteza-padrão u" },
  U: { en: "Expanded uncertainty U", pt: "Incerteza expandida U" },
  k: { en: "Coverage factor k", pt: "Fator de abrangência k", ptPT: "Fator de expansão k" },
  dof: { en: "Degrees of freedom", pt: "Graus de liberdade" },
  half_width: { en: "Half-width", pt: "Semiamplitude" },
  distribution: { en: "Distribution", pt: "Distribuição" },
  mass_g: { en: "Mass", pt: "Massa" },
  volume_ml: { en: "Volume", pt: "Volume" },
  correlation: { en: "Correlation of mass and volume", pt: "Correlação entre massa e volume" },
  reference_temperature_c: { en: "Reference temperature", pt: "Temperatura de referência" },
  pdf: { en: "The certificate's PDF", pt: "PDF do certificado" },

  code: { en: "Code", pt: "Código" },
  title: { en: "Title", pt: "Título" },
  method: { en: "Method", pt: "Método" },
  revision: { en: "Revision", pt: "Revisão" },
  author: { en: "Author", pt: "Autor" },
  standards: { en: "Standards", pt: "Padrões" },

  issued_on: { en: "Issued on", pt: "Data de emissão" },
  status: { en: "Status", pt: "Situação", ptPT: "Estado" },
  accredited: { en: "Under accreditation", pt: "Sob acreditação" },
  verification_code: { en: "Verification code", pt: "Código de verificação" },

  username: { en: "Username", pt: "Usuário", ptPT: "Utilizador" },
  password: { en: "Password", pt: "Senha", ptPT: "Palavra-passe" },
  job_title: { en: "Job title", pt: "Cargo" },
  roles: { en: "Roles", pt: "Perfis" },
  user_id: { en: "Account", pt: "Conta" },
  created_at: { en: "Created on", pt: "Criado em" },
  expires_at: { en: "Expires on", pt: "Expira em" },
  expires_in_days: { en: "Lasts (days)", pt: "Validade (dias)" },

  accreditation_body: { en: "Accreditation body", pt: "Organismo de acreditação" },
  accreditation_number: { en: "Accreditation number", pt: "Número da acreditação" },
  logo: { en: "Logo", pt: "Logotipo", ptPT: "Logótipo" },
  accreditation_symbol: { en: "Accreditation symbol", pt: "Símbolo da acreditação" },
  time_zone: { en: "Time zone", pt: "Fuso horário" },
  number_format: { en: "Format of the number", pt: "Formato do número" },
  first_number: { en: "First number", pt: "Primeiro número" },
  allow_self_approval: {
    en: "A signatory may approve their own work",
    pt: "Um signatário pode aprovar o próprio trabalho",
  },
});

export type FieldName = Parameters<typeof label>[0];

/** The `name` and `label` of a form's field. */
export const named = (name: FieldName) => ({ name, label: label(name) });

/** A form's first values: those of the record being edited, else the defaults, else blank. */
export function valuesOf<Body>(
  names: (keyof Body)[],
  record: object | null | undefined,
  defaults: Partial<Body> = {},
): Body {
  const source = (record ?? defaults) as Partial<Body>;
  return Object.fromEntries(names.map((name) => [name, source[name] ?? null])) as Body;
}
