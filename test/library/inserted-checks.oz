%% What the tests of the library share. A check prints nothing unless it fails.
declare
proc {Same Got Expected}
   if Got \= Expected then {Show got(Got expected:Expected)} end
end
proc {Raises Kind P}
   {Same try {P} nothing catch error(Detail ...) then Detail.1 end Kind}
end

% input of: base.oz
