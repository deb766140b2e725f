// Form fields and list filters that several features use, and that know the laboratory's records.
export * from "./customerFilter";
export * from "./StandardField";
export * from "./UncertainFields";
export * from "./AskedFields";
