defmodule Hologram.Server.Status do
  @moduledoc false

  # Each run of names starts at its code.
  @runs [
    {100, ~w(continue switching_protocols processing early_hints)a},
    {200, ~w(ok created accepted non_authoritative_information no_content reset_content
             partial_content multi_status already_reported)a},
    {300, ~w(multiple_choices moved_permanently found see_other not_modified use_proxy)a},
    {307, ~w(temporary_redirect permanent_redirect)a},
    {400, ~w(bad_request unauthorized payment_required forbidden not_found method_not_allowed
             not_acceptable proxy_authentication_required request_timeout conflict gone
             length_required precondition_failed request_entity_too_large request_uri_too_long
             unsupported_media_type requested_range_not_satisfiable expectation_failed
             im_a_teapot)a},
    {413, ~w(content_too_large uri_too_long)a},
    {421, ~w(misdirected_request unprocessable_entity locked failed_dependency too_early
             upgrade_required)a},
    {422, ~w(unprocessable_content)a},
    {428, ~w(precondition_required too_many_requests)a},
    {431, ~w(request_header_fields_too_large)a},
    {451, ~w(unavailable_for_legal_reasons)a},
    {500,
     ~w(internal_server_error not_implemented bad_gateway service_unavailable gateway_timeout
             http_version_not_supported variant_also_negotiates insufficient_storage loop_detected)a},
    {510, ~w(not_extended network_authentication_required)a}
  ]
  @codes Map.new(Enum.flat_map(@runs, fn {first, names} -> Enum.with_index(names, first) end))

  @spec code(atom() | integer()) :: 100..599
  def code(status) when status in 100..599, do: status
  def code(status) when is_map_key(@codes, status), do: @codes[status]
  def code(status), do: raise(ArgumentError, "#{inspect(status)} is not an HTTP status.")
end
