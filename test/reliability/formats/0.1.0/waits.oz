%% Inserted by place.oz.
fun {Sum Known Missing}
   Known + Missing
end

% input of: place.ozb
