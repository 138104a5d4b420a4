import { words } from "#syntax/search";

export const LOOPS = words("for_statement while_statement");

export const ITERATIONS = ["for_statement", "for_in_clause"];

export const FUNCTIONS = words("function_definition lambda");
export const DEFINITIONS = words("function_definition lambda class_definition");
export const COMPREHENSIONS = words(`
  list_comprehension set_comprehension dictionary_comprehension generator_expression`);
export const DISPLAYS = words("list tuple set dictionary");
export const SCALAR_LITERALS = words(
  "integer float string concatenated_string true false none ellipsis",
);

export const STRINGS = ["string", "concatenated_string"];

/** The expressions other than calls that do more than give a value. */
export const EFFECTS = ["await", "yield", "named_expression"];

export const JUMPS = words("return_statement raise_statement break_statement continue_statement");
/** What the names of an unpacking target are wrapped in. */
export const TARGET_GROUPS = words(`
  pattern_list tuple_pattern list_pattern list_splat_pattern tuple list list_splat expression_list
  parenthesized_expression`);
export const STATEMENTS = words(`
  expression_statement return_statement raise_statement break_statement continue_statement
  pass_statement delete_statement assert_statement global_statement nonlocal_statement
  import_statement import_from_statement future_import_statement print_statement exec_statement
  type_alias_statement if_statement for_statement while_statement try_statement with_statement
  match_statement function_definition class_definition decorated_definition`);

export const IMPORT_STATEMENTS = [
  "import_statement",
  "import_from_statement",
  "future_import_statement",
];
