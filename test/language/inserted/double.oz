fun {Double X} 2*X end

% input of: ../literals.oz
