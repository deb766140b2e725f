import { RecordField } from "@/kit";
import { standardName, type Standard } from "@/vocabulary";

export function StandardField(props: {
  name: string;
  label: string;
  kind?: Standard["kind"];
  required?: boolean;
  onChange?: (id: string | null, standard?: Standard) => void;
}) {
  const { kind, ...rest } = props;
  return <RecordField {...rest} path="/standards" query={{ kind }} labelOf={standardName} />;
}
