import { RecordField } from "@/kit";
import { standardKindName, standardName, type Standard } from "@/vocabulary";

/** Tells apart the quantities of one instrument. */
const quantityName = (standard: Standard) =>
  standard.quantities.length
    ? `${standardName(standard)} (${standardKindName(standard.kind)})`
    : standardName(standard);

/** Chooses a standard of one kind or, without `kind`, any quantity of any standard. */
export function StandardField(props: {
  name: string;
  label: string;
  kind?: Standard["kind"];
  required?: boolean;
  onChange?: (id: string | null, standard?: Standard) => void;
}) {
  const { kind, ...rest } = props;
  return (
    <RecordField
      {...rest}
      path="/standards"
      query={{ kind, each_quantity: true }}
      labelOf={kind ? standardName : quantityName}
    />
  );
}
