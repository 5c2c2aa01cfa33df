class Islands::OrderController < ApplicationController
  include HologramIslands::Commands

  island "holo-order"

  PORTIONS = 3

  command :change do
    dish = params.require(:dish)
    invalid_params!(dish: "That is not on the menu.") unless MENU.key?(dish)
    quantity = order.fetch(dish, 0) + (params[:by] == 1 ? 1 : -1)
    invalid_params!(by: "The kitchen allows #{PORTIONS} portions of each dish.") if quantity > PORTIONS

    order[dish] = [quantity, 0].max
    push_state lines: order_lines, problem: ""
  end
end
