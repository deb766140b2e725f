import { Text, Button, Stack, type ButtonProps } from "@mantine/core";
import { Pencil, Plus } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { common } from "@/i18n";

export const AddButton = (props: ButtonProps & { onClick: () => void }) => (
  <Button leftSection={<Plus size={15} />} {...props} />
);

export const EditButton = ({ onClick }: { onClick: () => void }) => (
  <Button variant="default" leftSection={<Pencil size={15} />} onClick={onClick}>
    {common("edit")}
  </Button>
);

/** The props of a form that is also used in the set-up guide. */
export interface FormProps<Saved> {
  onDone: (saved: Saved) => void;
  onCancel?: () => void;
  submitLabel?: string;
}

interface TuckedProps {
  title: string;
  /** Whether it holds a value, and so must start open. */
  filled?: boolean;
  children: ReactNode;
}

/** A collapsed section. It opens by itself when filled, or when one of its fields is refused. */
export function Tucked({ title, filled, children }: TuckedProps) {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (filled && details.current) details.current.open = true;
  }, [filled]);
  useEffect(() => {
    const refused = details.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    if (!refused || !details.current || details.current.open) return;
    details.current.open = true;
    refused.focus();
  });
  return (
    <details ref={details}>
      <Text component="summary" size="sm" fw={600} c="petrol" py={2} style={{ cursor: "pointer" }}>
        {title}
      </Text>
      <Stack gap="sm" pt="xs">
        {children}
      </Stack>
    </details>
  );
}

/** Help under the input, so that fields side by side stay level. */
export const hint = (description: string) => ({
  description,
  inputWrapperOrder: ["label", "input", "error", "description"] satisfies (
    "label" | "input" | "error" | "description"
  )[],
});

export const Note = ({ children }: { children: ReactNode }) => (
  <Text size="sm" c="dimmed" maw="75ch">
    {children}
  </Text>
);

/** Dims its figures while they are out of date. */
export const Fading = ({ stale, children }: { stale: boolean; children: ReactNode }) => (
  <div aria-busy={stale} style={{ display: "grid", gap: "inherit", opacity: stale ? 0.45 : 1 }}>
    {children}
  </div>
);

/** A second, quieter line in a cell. */
export const Detail = ({ children }: { children: ReactNode }) =>
  children ? (
    <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
      {children}
    </Text>
  ) : null;
