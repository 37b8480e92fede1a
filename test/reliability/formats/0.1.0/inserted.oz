%% Inserted by code.oz, so that its positions name a second file.
fun {Inserted N} inserted(N) end

% input of: code.ozb
