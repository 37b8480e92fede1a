functor
export
   Token Tokens
define
   proc {Token S Separator ?Before ?After}
      case S of C|Cr then
         if C == Separator then Before = nil  After = Cr
         else More in
            Before = C|More
            {Token Cr Separator More After}
         end
      [] nil then Before = nil  After = nil
      end
   end

   fun {Tokens S Separator}
      case S of nil then nil
      else Rest in {Token S Separator $ Rest}|{Tokens Rest Separator}
      end
   end
end
